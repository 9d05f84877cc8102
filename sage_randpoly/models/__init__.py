"""The classes that users meet. They check parameters, delegate and document."""
