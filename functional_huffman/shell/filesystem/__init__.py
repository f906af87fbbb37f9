"""Read and write files, directories, archives and the cache."""
