"""OSRM's side of the comparison, which runs in OSRM's own environment.

Reads a job as JSON from standard input, and writes the seconds between its points as JSON.
"""

import json
import shutil
import subprocess
import sys
from hashlib import sha256
from pathlib import Path

import osrm

PROFILES = Path(osrm.__file__).parent / "share" / "profiles"

# OSRM's own foot profile, at our pace and without ferries. When `aligned`, it also takes three of
# giro's conventions: a point does not join a tunnel beneath it, and a square that is mapped
# as a multipolygon and a trunk road with a pavement can be walked.
PROFILE = """
local foot = require('foot')
local own_setup, own_way = foot.setup, foot.process_way

function foot.setup()
  local profile = own_setup()
  profile.default_speed = {kmh}
  for _, speeds in pairs(profile.speeds) do
    for kind in pairs(speeds) do speeds[kind] = {kmh} end
  end
  profile.speeds.highway.steps = {stairs_kmh}
  profile.surface_speeds = {{}}
  profile.relation_types = Sequence {{ 'multipolygon' }}
  return profile
end

function foot.process_way(profile, way, result, relations)
  if way:get_value_by_key('route') == 'ferry' then return end
  own_way(profile, way, result, relations)
  if {aligned:d} == 0 then return end
  local side, road = way:get_value_by_key('sidewalk'), way:get_value_by_key('highway')
  local walked = (road == 'trunk' or road == 'trunk_link') and way:get_value_by_key('foot') ~= 'no'
    and (side == 'both' or side == 'left' or side == 'right' or side == 'yes')
  for _, id in ipairs(relations:get_relations(way)) do
    walked = walked or relations:relation(id):get_value_by_key('highway') == 'pedestrian'
  end
  if walked then
    result.forward_mode, result.backward_mode = mode.walking, mode.walking
    result.forward_speed, result.backward_speed = {kmh}, {kmh}
    result.is_startpoint = true
  end
  if way:get_value_by_key('tunnel') == 'yes' then result.is_startpoint = false end
end

return foot
"""


def prepared(job: dict) -> Path:
    """OSRM's graph, which is kept for the next run on the same extract with the same profile."""
    lua, extract = PROFILE.format_map(job), Path(job["extract"])
    folder = Path(sys.prefix, "graphs", sha256(lua.encode() + extract.read_bytes()).hexdigest())
    profile, graph, done = folder / "giro.lua", folder / "city.osrm", folder / "done"
    if not done.exists():
        shutil.copytree(PROFILES, folder, dirs_exist_ok=True)
        profile.write_text(lua)
        copy = shutil.copyfile(extract, folder / "city.osm.pbf")
        for command in (
            ["extract", "-p", profile, copy],
            ["partition", graph],
            ["customize", graph],
        ):
            subprocess.run([sys.executable, "-m", "osrm", *command], check=True, stdout=sys.stderr)
        done.touch()
    return graph


def table(job: dict) -> list[list[float | None]]:
    engine = osrm.OSRM(storage_config=str(prepared(job)), algorithm="MLD", use_shared_memory=False)
    points = [(lon, lat) for lat, lon in job["points"]]
    answer = engine.Table(osrm.TableParameters(coordinates=points))
    approach = [end["distance"] / (job["kmh"] / 3.6) for end in answer["sources"]]
    return [
        [
            None if time is None else first + time + last
            for time, last in zip(row, approach, strict=True)
        ]
        for row, first in zip(answer["durations"], approach, strict=True)
    ]


if __name__ == "__main__":
    json.dump(table(json.load(sys.stdin)), sys.stdout)
