namespace Keel.Permissions;

/// <summary>One part of a call, such as a command or a redirection in a script, with the verdict on it.</summary>
public readonly record struct JudgedPart(string Text, Verdict Verdict);
