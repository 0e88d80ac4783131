using System.Text.RegularExpressions;
using Keel.Audit.Credentials;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Passwords;

/// <summary>
/// Finds a literal that is passed by position to a function of the same file, whose parameter there is named like a
/// password. The rules that read text cannot see it, since the name and the value are not side by side.
/// </summary>
/// <param name="text">The text of the indexed file.</param>
internal sealed partial class PasswordArguments(CodeIndex index, string text, ShapeReporter reporter)
{
    private const string RuleId = "secret.password-as-argument";

    public static bool MayApply(string text) => SignOfParameter().IsMatch(text);

    public void Run()
    {
        foreach (var call in index.Calls)
        {
            // Overloads may have their password in different places.
            if (call.Targets is [{ Function: { } function }])
            {
                CheckArguments(call, function.Parameters);
            }
        }
    }

    private void CheckArguments(Invocation call, Parameter[] parameters)
    {
        var count = Math.Min(call.Arguments.Length, parameters.Length);
        for (var position = 0; position < count; position++)
        {
            if (call.KeywordAt(position) is not null || call.Arguments[position].Text is not { } value)
            {
                continue;
            }

            var credential = Credential.Recognise(parameters[position].Name, value);
            if (credential is { Kind: CredentialKind.Password, Form: not ValueForm.Placeholder })
            {
                Report(call, value);
            }
        }
    }

    /// <summary>
    /// A literal has no position of its own, so it is searched for in the call. Each place is reported that has it
    /// between quotes, so that none stays unmasked.
    /// </summary>
    private void Report(Invocation call, string password)
    {
        var at = call.At;
        var quoted = $"[\"'`]{Regex.Escape(password)}[\"'`]";
        foreach (var match in Regex.EnumerateMatches(text.AsSpan(at.Start, at.End - at.Start), quoted))
        {
            var start = at.Start + match.Index + 1;
            reporter.ReportSecret(RuleId, new Site(index.Path, start, start + password.Length), password);
        }
    }

    /// <summary>Matches a password's name where a parameter may end, or before its type or its default.</summary>
    [GeneratedRegex(@"(?:password|passwd|passphrase|pwd)(?:\s*[,):=]| string\b)", RegexOptions.IgnoreCase)]
    private static partial Regex SignOfParameter();
}
