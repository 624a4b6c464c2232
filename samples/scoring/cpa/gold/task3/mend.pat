Human	Garment							
Body Part								
