-- Lets a search for any part of a name use an index.
CREATE EXTENSION IF NOT EXISTS pg_trgm;
