import { CRS, GridLayer, latLng, type Coords, type LatLng } from "leaflet";
import type { AssetRisk } from "../api/reports";
import { ink, riskClassOf } from "../charts/palette";

const tileSize = 256;
const reachPixels = 10;

interface Spot {
  x: number;
  y: number;
  colour: string;
  asset: AssetRisk;
}

/** Draws assets on canvas tiles. An element for each would not pan smoothly with tens of thousands. */
export class AssetLayer extends GridLayer {
  private spots: Spot[] = [];

  show(assets: AssetRisk[]): void {
    this.spots = assets
      .flatMap((asset) => {
        if (asset.latitude === null || asset.longitude === null) {
          return [];
        }
        const { x, y } = CRS.EPSG3857.latLngToPoint(latLng(asset.latitude, asset.longitude), 0);
        return { x, y, colour: riskClassOf(asset.annualProbability).colour, asset };
      })
      .sort((a, b) => a.asset.annualProbability - b.asset.annualProbability);
    this.redraw();
  }

  nearest(place: LatLng, zoom: number): AssetRisk | undefined {
    const { x, y } = CRS.EPSG3857.latLngToPoint(place, 0);
    let [best, least]: [AssetRisk | undefined, number] = [undefined, (reachPixels / 2 ** zoom) ** 2];
    for (const spot of this.spots) {
      const squared = (spot.x - x) ** 2 + (spot.y - y) ** 2;
      if (squared <= least) {
        [best, least] = [spot.asset, squared];
      }
    }
    return best;
  }

  protected override createTile(tile: Coords): HTMLElement {
    const canvas = document.createElement("canvas");
    canvas.width = canvas.height = tileSize * devicePixelRatio;
    const context = canvas.getContext("2d");
    if (context) {
      context.scale(devicePixelRatio, devicePixelRatio);
      this.draw(context, tile);
    }
    return canvas;
  }

  private draw(context: CanvasRenderingContext2D, tile: Coords): void {
    const radius = this.spots.length < 200 ? 6 : Math.min(6, Math.max(2.5, tile.z / 2));
    const scale = 2 ** tile.z;
    // Of the assets that share a few pixels, only the riskiest could be seen.
    const visible = new Map<number, [x: number, y: number, colour: string]>();
    for (const spot of this.spots) {
      const [x, y] = [spot.x * scale - tile.x * tileSize, spot.y * scale - tile.y * tileSize];
      if (Math.min(x, y) > -2 * reachPixels && Math.max(x, y) < tileSize + 2 * reachPixels) {
        const cell = Math.floor(x / 4) * tileSize + Math.floor(y / 4);
        visible.delete(cell);
        visible.set(cell, [x, y, spot.colour]);
      }
    }

    context.strokeStyle = ink;
    context.lineWidth = 0.4;
    for (const [x, y, colour] of visible.values()) {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fillStyle = colour;
      context.fill();
      context.stroke();
    }
  }
}
