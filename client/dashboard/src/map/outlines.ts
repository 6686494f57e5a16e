import type { FeatureCollection, MultiPolygon, Polygon, Position } from "geojson";
import { canvas, geoJSON, type Layer } from "leaflet";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { get } from "../api/client";

type Areas = FeatureCollection<Polygon | MultiPolygon, { name: string }>;

let loaded: Promise<Areas[]> | undefined;

/** Countries, and the states of the US, from files that the service itself holds. */
export async function outlines(): Promise<Layer> {
  loaded ??= Promise.all([areasOf("countries"), areasOf("states")]);
  const style = { renderer: canvas({ pane: "outlines" }), color: "#b4c0c9", weight: 0.8, fillColor: "#fbfaf7", fillOpacity: 1 };
  return geoJSON(await loaded, { style, interactive: false });
}

async function areasOf(name: string): Promise<Areas> {
  const topology = await get<Topology>(`${name}.json`);
  const areas = feature(topology, topology.objects[name] as GeometryCollection) as Areas;
  areas.features = areas.features.filter(({ properties }) => properties.name !== "Antarctica");
  for (const { geometry } of areas.features) {
    (geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat()).forEach(unwrap);
  }
  return areas;
}

/** On a flat map, a ring that crosses the date line would be drawn right across the world. */
function unwrap(ring: Position[]): void {
  let previous = ring[0]?.[0] ?? 0;
  for (const position of ring) {
    const longitude = position[0] ?? 0;
    previous = position[0] = longitude + 360 * Math.round((previous - longitude) / 360);
  }
}
