// The ways in which a file arrives: chosen, dropped or pasted.

/**
 * @param {HTMLInputElement} input
 * @param {(file: File) => void} take
 */
export function onChosen(input, take) {
  input.addEventListener("change", async (event) => {
    event.stopPropagation();
    const file = input.files?.[0];
    if (file) take(await copyOf(file));
    // So that the same file can be chosen again, once it has been corrected.
    input.value = "";
  });
}

/** @param {(file: File, target: EventTarget | null) => void} take */
export function onDropped(take) {
  const { classList } = document.body;
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    classList.add("dragging");
  });
  document.addEventListener("dragleave", () => classList.remove("dragging"));
  document.addEventListener("drop", async (event) => {
    const file = event.dataTransfer?.files[0];
    classList.remove("dragging");
    if (!file) return;
    event.preventDefault();
    take(await copyOf(file), event.target);
  });
}

/** @param {(file: File) => void} take */
export function onPasted(take) {
  document.addEventListener("paste", async ({ target, clipboardData }) => {
    if (target instanceof HTMLInputElement || !clipboardData) return;
    // Beside the cells, a spreadsheet program puts a picture of them on the clipboard.
    const [text, file] = [clipboardData.getData("text/plain"), clipboardData.files[0]];
    if (file && !file.type.startsWith("image/")) take(await copyOf(file));
    else if (text.trim().includes("\n")) take(new File([text], "pasted orders"));
  });
}

/**
 * A browser refuses to send a file that was saved again after it was chosen, so the page keeps its bytes.
 * @param {File} file
 */
async function copyOf(file) {
  // What cannot be read, such as a folder, is refused as an empty file is.
  return new File([await file.arrayBuffer().catch(() => "")], file.name);
}
