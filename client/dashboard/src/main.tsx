import "leaflet/dist/leaflet.css";
import "./styles/layout.css";
import "./styles/parts.css";
import "./styles/charts.css";
import { render } from "preact";
import { App } from "./shell/App";

render(<App />, document.body.appendChild(document.createElement("div")));
