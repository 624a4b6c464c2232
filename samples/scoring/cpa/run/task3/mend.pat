Human	Artifact							
