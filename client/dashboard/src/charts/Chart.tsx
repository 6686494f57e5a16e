import { plot, type PlotOptions } from "@observablehq/plot";
import { useEffect, useRef, useState } from "preact/hooks";

export function Chart({ description, options }: { description: string; options: PlotOptions }) {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry?.contentRect.width ?? 0)));
    if (holder.current) {
      observer.observe(holder.current);
    }
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    if (width > 0) {
      const drawing = plot({ width, height: 290, marginLeft: 56, marginTop: 28, marginBottom: 40, grid: true, ...options });
      // The content security policy forbids Plot's inline style sheet; charts.css stands in for it.
      drawing.querySelectorAll("style").forEach((style) => style.remove());
      holder.current?.replaceChildren(drawing);
    }
  }, [options, width]);

  return <div class="chart" role="img" aria-label={description} ref={holder} />;
}
