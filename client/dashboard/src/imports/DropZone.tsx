import { useState } from "preact/hooks";

export function DropZone({ files, onChoose }: { files: File[]; onChoose: (files: File[]) => void }) {
  const [over, setOver] = useState(false);
  const hover = (event: DragEvent, isOver: boolean) => {
    event.preventDefault();
    setOver(isOver);
  };

  return (
    <label
      class={over ? "drop over" : "drop"}
      onDragOver={(event) => hover(event, true)}
      onDragLeave={(event) => hover(event, false)}
      onDrop={(event) => {
        hover(event, false);
        if (!event.currentTarget.closest("fieldset")?.disabled) {
          onChoose([...(event.dataTransfer?.files ?? [])]);
        }
      }}
    >
      <span>
        Drop files here, or <u>choose them</u>
      </span>
      <span class="muted">
        {files.map(({ name }) => name).join(", ") || "CSV, Excel, JSON, GeoJSON, or as an agency publishes them"}
      </span>
      <input
        type="file"
        multiple
        onChange={({ currentTarget: input }) => {
          onChoose([...(input.files ?? [])]);
          // A mended file of the same name must count as a new choice.
          input.value = "";
        }}
      />
    </label>
  );
}
