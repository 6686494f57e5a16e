import { control, latLngBounds, map as createMap, tileLayer, tooltip, type LatLngTuple, type Map as LeafletMap } from "leaflet";
import { useEffect, useRef, useState } from "preact/hooks";
import type { AssetRisk } from "../api/reports";
import { Dot } from "../charts/Legend";
import { riskClasses } from "../charts/palette";
import { count, percent } from "../parts/figures";
import { go } from "../shell/view";
import { AssetLayer } from "./AssetLayer";
import { outlines } from "./outlines";

const redrawMilliseconds = 200;

export function RiskMap({ assets }: { assets: AssetRisk[] }) {
  const holder = useRef<HTMLDivElement>(null);
  const [drawn, setDrawn] = useState<{ map: LeafletMap; layer: AssetLayer }>();
  const [online, setOnline] = useState(false);
  const framed = useRef(false);
  const unplaced = assets.filter(({ latitude }) => latitude === null).length;

  useEffect(() => {
    if (!holder.current) {
      return;
    }
    const started = start(holder.current);
    setDrawn(started);
    return () => void started.map.remove();
  }, []);

  useEffect(() => {
    const shownBefore = framed.current;
    const places = shownBefore ? [] : placesOf(assets);
    if (drawn && places.length > 0) {
      drawn.map.fitBounds(latLngBounds(places), { maxZoom: 9, padding: [8, 8], animate: false });
      framed.current = true;
    }
    // Redrawing for each letter of a search would hold up the typing.
    const timer = setTimeout(
      () => {
        drawn?.layer.show(assets);
        drawn?.map.getContainer().setAttribute("data-drawn", "");
      },
      shownBefore ? redrawMilliseconds : 0,
    );
    return () => clearTimeout(timer);
  }, [drawn, assets]);

  useEffect(() => {
    if (drawn && online) {
      const tiles = tileLayer("https://tile.openstreetmap.org/{z}/{x}/{y}.png", {
        attribution: '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors',
        referrerPolicy: "origin",
      }).addTo(drawn.map);
      return () => void tiles.remove();
    }
  }, [drawn, online]);

  return (
    <>
      <div class="map" ref={holder} role="application" aria-label="Map of the assets. The table lists the same ones." />
      <div class="spread">
        <ul class="legend">
          {riskClasses.map(({ label, colour }) => (
            <li key={label}>
              <Dot colour={colour} />
              {label}
            </li>
          ))}
          {unplaced > 0 && <li>{count(unplaced, "asset")} without coordinates</li>}
        </ul>
        <label class="check">
          <input type="checkbox" checked={online} onChange={() => setOnline(!online)} /> Online street map
        </label>
      </div>
    </>
  );
}

function placesOf(assets: AssetRisk[]): LatLngTuple[] {
  return assets.flatMap<LatLngTuple>(({ latitude, longitude }) =>
    latitude === null || longitude === null ? [] : [[latitude, longitude]],
  );
}

function start(element: HTMLElement) {
  // A zoom's animation ends on a timer, which would outlive a map that a click has just left.
  const map = createMap(element, {
    center: [30, 0],
    zoom: 2,
    minZoom: 1,
    zoomSnap: 0.5,
    maxZoom: 16,
    zoomAnimation: false,
    fadeAnimation: false,
  });
  map.attributionControl.setPrefix(false);
  map.createPane("outlines").style.zIndex = "150";
  control.scale().addTo(map);
  void outlines().then((land) => element.isConnected && land.addTo(map));

  const layer = new AssetLayer({ zIndex: 2, noWrap: true }).addTo(map);
  const label = tooltip({ direction: "top", offset: [0, -6] });
  map.on("mousemove", ({ latlng }) => {
    const asset = layer.nearest(latlng, map.getZoom());
    element.classList.toggle("pointing", asset !== undefined);
    if (asset) {
      // Leaflet would take a string as HTML.
      const text = document.createElement("span");
      text.textContent = `${asset.name ?? asset.id}: ${percent(asset.annualProbability)} a year`;
      map.openTooltip(label.setLatLng(latlng).setContent(text));
    } else {
      map.closeTooltip(label);
    }
  });
  map.on("click", ({ latlng }) => {
    const asset = layer.nearest(latlng, map.getZoom());
    if (asset) {
      go({ page: "assets", id: asset.id });
    }
  });
  return { map, layer };
}
