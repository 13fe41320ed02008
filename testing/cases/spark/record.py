"""Asks Spark for the answer to each case in cases.jsonl that has none yet, and writes it there.

To add a case, add a line {"sql": "…"} and run this with PySpark 3.5. The answers there now are from 3.5.5 on Java 17.
Spark gives "names", "types" and "rows", or "error". Two fields are written by hand, where Weir does otherwise:
"refused" is part of its error, and "weir" is its rows.
"""
import datetime, decimal, json, math, os, pathlib, time

os.environ.update(TZ="UTC", SPARK_LOCAL_IP="127.0.0.1")
time.tzset()
from pyspark.sql import SparkSession

here = pathlib.Path(__file__).parent
settings = {
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.ansi.enabled": "false",
    "spark.sql.shuffle.partitions": "1",
}
spark = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
spark.sparkContext.setLogLevel("OFF")
print("Spark", spark.version)
for name, sql in json.loads((here / "tables.json").read_text("utf-8")).items():
    spark.sql(sql).createTempView(name)


def plain(value):
    if isinstance(value, float) and not math.isfinite(value):
        return json.dumps(value)
    if isinstance(value, int) and abs(value) >= 2**53:
        return str(value)
    if isinstance(value, decimal.Decimal):
        return format(value, "f")
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").rstrip("0") if value.microsecond else value.isoformat(" ")
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, (bytes, bytearray)):
        return value.hex()
    if isinstance(value, dict):
        return sorted([plain(key), plain(item)] for key, item in value.items())
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    return value


def answered(case):
    if "rows" in case or "error" in case:
        return case
    try:
        frame = spark.sql(case["sql"])
        rows = plain(frame.collect())
        return {**case, "names": frame.columns, "types": [kind for _, kind in frame.dtypes], "rows": rows}
    except Exception as error:
        kind = error.getErrorClass() if hasattr(error, "getErrorClass") else None
        return {**case, "error": kind or type(error).__name__}


file = here / "cases.jsonl"
cases = [answered(json.loads(line)) for line in file.read_text("utf-8").split("\n") if line]
file.write_text("".join(json.dumps(case, ensure_ascii=False, separators=(",", ":")) + "\n" for case in cases), "utf-8")
