namespace Keel.Terminal.Drawing;

/// <summary>One picture of the live region: the rows at the bottom of the screen that are repainted.</summary>
/// <param name="Cursor">
/// Where text is typed, or null to hide the cursor. The terminal's real cursor goes there, because that is where an
/// input method opens its window.
/// </param>
/// <param name="Refresh">How soon the picture changes by itself, as a spinner does. Null if it does not.</param>
internal sealed record Frame(List<Line> Lines, (int Row, int Column)? Cursor = null, TimeSpan? Refresh = null);
