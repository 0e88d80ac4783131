using System.Collections.Immutable;

namespace Keel.Audit.Matching.Patterns;

/// <summary>The range of a file's text that a <see cref="CodePattern"/> matches.</summary>
/// <param name="Bindings">The text that each variable stands for.</param>
internal sealed record PatternMatch(int Start, int End, ImmutableDictionary<string, string> Bindings);
