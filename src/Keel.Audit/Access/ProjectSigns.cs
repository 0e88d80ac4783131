using System.Buffers;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Routes;

namespace Keel.Audit.Access;

/// <summary>
/// Tells whether an application shows a sign of something that no route lists, such as a library that protects every
/// request once it is installed. A sign is a text within any name, import or string outside the tests. Comments do not
/// count. Each question searches the whole application, so it is asked only when a finding depends on it.
/// </summary>
internal sealed class ProjectSigns(Application application, Vocabulary vocabulary)
{
    private readonly Dictionary<string, bool> _answers = [];

    /// <summary>Whether tokens, a test of the origin or the cookie's SameSite attribute may stop forgeries.</summary>
    public bool HasCsrfProtection => Shows("csrf-protection");

    /// <summary>Whether something may limit the attempts of all logins.</summary>
    public bool HasAttemptLimit => Shows("attempt-limit");

    /// <summary>Whether it has a facility that decides in one place who may call which path.</summary>
    public bool HasCentralRules => Shows("central-rules");

    /// <summary>Whether the cookie holds only the session's id, which is what fixation needs.</summary>
    public bool HasServerSessions => Shows("server-sessions");

    /// <summary>Whether the body that a form sends is parsed at all.</summary>
    public bool ParsesForms => Shows("form-bodies");

    private bool Shows(string sign)
    {
        if (!_answers.TryGetValue(sign, out var isShown))
        {
            isShown = IsAlwaysShown(sign) || IsMentioned(vocabulary.Texts("signs", sign));
            _answers[sign] = isShown;
        }

        return isShown;
    }

    private bool IsAlwaysShown(string sign) => vocabulary.Texts("signs", "always").Contains(sign);

    private bool IsMentioned(string[] texts)
    {
        var searched = SearchValues.Create(texts, StringComparison.OrdinalIgnoreCase);
        return application.Units.Any(unit => PackedUnit.TextsOf(unit.Packed!.Bytes).ContainsAny(searched));
    }
}
