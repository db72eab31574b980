"""PatentsView."""
