-- Folders of Parquet files that are read in place. None is touched until it is granted on the machine at hand.
CREATE TABLE history_folders (
  path VARCHAR NOT NULL,
  choices JSON NOT NULL, -- what the user said about its columns
  layout JSON NOT NULL, -- how its rows become samples
  read_at BIGINT NOT NULL,
  covers_to BIGINT NOT NULL -- its last time, over all its series
);

-- Its files as they were then. No other file is read, nor one of these that has changed.
CREATE TABLE folder_files (
  folder VARCHAR NOT NULL,
  file INTEGER NOT NULL, -- at an instant that several files hold, the highest stands
  name VARCHAR NOT NULL, -- within the folder, with '/'
  size BIGINT NOT NULL,
  modified BIGINT NOT NULL
);

-- Its series. Each has a row in `series` too, where the counts are 0, since it has none in `samples`.
CREATE TABLE folder_series (
  series INTEGER NOT NULL,
  folder VARCHAR NOT NULL,
  tag VARCHAR NOT NULL, -- its tag or column in the files
  has_repeats BOOLEAN NOT NULL, -- some instant has several rows
  good_count BIGINT NOT NULL,
  first_good BIGINT,
  last_good BIGINT,
  sample_count BIGINT NOT NULL,
  first_sample BIGINT NOT NULL,
  last_sample BIGINT NOT NULL
);

-- The span that each file holds of each series.
CREATE TABLE folder_spans (
  series INTEGER NOT NULL,
  file INTEGER NOT NULL,
  first_sample BIGINT NOT NULL,
  last_sample BIGINT NOT NULL
);
