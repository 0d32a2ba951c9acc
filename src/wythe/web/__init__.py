"""The local web page. It shows what the API computes, and computes no engineering itself."""
