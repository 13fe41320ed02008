CREATE TABLE saved_reports (
  name VARCHAR NOT NULL,
  assets JSON NOT NULL, -- the keys of the assets that it covers, each with all under it; none for the whole plant
  parameters JSON NOT NULL, -- names of parameters and roles on those assets
  series JSON NOT NULL, -- ids of further series; with neither these nor parameters it is the station report
  period VARCHAR NOT NULL, -- 'day', 'week', 'month' or 'year'
  every VARCHAR, -- the length of a row, such as '1d'; NULL to go by the period
  units JSON NOT NULL -- as in `weir export --units`
);

-- A report as it was handed out. A later issue for the same report and period supersedes it, and both are kept.
CREATE SEQUENCE issue_ids;
CREATE TABLE issued_reports (
  id INTEGER NOT NULL,
  report VARCHAR NOT NULL, -- its name then
  t_from BIGINT NOT NULL,
  t_to BIGINT NOT NULL,
  day_start INTEGER NOT NULL, -- the hour at which days started then
  edition INTEGER NOT NULL, -- from 1, among the issues of that report and period
  file VARCHAR NOT NULL,
  issued_at BIGINT NOT NULL
);

-- What an issue held. It is never changed, and counts only while its issue is in issued_reports.
CREATE TABLE issued_contents (
  issue INTEGER NOT NULL,
  definition JSON NOT NULL, -- the columns of saved_reports, as they were
  figures JSON NOT NULL, -- each column of the report, with its values and their coverage
  basis JSON NOT NULL -- by series: the imports, corrections, settings, script and inputs behind the figures
);
