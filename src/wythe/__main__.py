from wythe.cli.app import main

main()
