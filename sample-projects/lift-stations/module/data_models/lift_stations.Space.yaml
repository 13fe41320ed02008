space: lift_stations
name: Lift stations
description: The schema of a simulated sewer utility. Its places and pumps are invented.
