from panacea_lmf.cli.main import main

main()
