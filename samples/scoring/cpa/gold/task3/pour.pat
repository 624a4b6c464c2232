Human	Liquid				into	Container		
Liquid					from	Location		
