"""What tests in several folders share: dictionaries, servers, a browser and the manual's examples."""
