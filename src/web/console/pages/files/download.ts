/** Hands a CSV text to the browser to save. The byte-order mark keeps Excel from misreading UTF-8. */
export function downloadCsv(name: string, parts: string[]): void {
  const mark = parts[0]?.startsWith("\ufeff") ? "" : "\ufeff";
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([mark, ...parts], { type: "text/csv" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
