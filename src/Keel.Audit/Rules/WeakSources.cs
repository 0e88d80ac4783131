using System.Text.RegularExpressions;

namespace Keel.Audit.Rules;

/// <summary>The remote sources from which a rule's flaw can hardly be attacked, so that its findings are low.</summary>
/// <param name="Pattern">It is tried on the source's name, a space, and the first key that was read from it.</param>
/// <param name="Reason">What a report says after "ranked lower because".</param>
internal sealed record WeakSources(Lazy<Regex> Pattern, string Reason);
