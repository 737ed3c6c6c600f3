// Gives a page of the manual the theme that was chosen in the playground.

try {
  document.documentElement.dataset.theme = localStorage.getItem("basecheck:theme") ?? "system";
} catch {
  // With storage switched off, it follows the system.
}
