namespace Keel.Terminal.Input;

/// <summary>One key that was pressed, or a piece of text that was typed or pasted.</summary>
/// <param name="Name">
/// A name such as <c>ctrl+a</c>, <c>shift+enter</c> or <c>up</c>. For text, it is <see cref="Typed"/> or
/// <see cref="Pasted"/>.
/// </param>
/// <param name="Text">The text, which is empty for any other key.</param>
internal sealed record Key(string Name, string Text = "")
{
    public const string Typed = "typed";
    public const string Pasted = "pasted";
}
