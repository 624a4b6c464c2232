Liquid					from	Container		
Human	Beverage							
