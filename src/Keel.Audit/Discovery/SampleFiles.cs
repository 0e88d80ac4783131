using System.Text.RegularExpressions;

namespace Keel.Audit.Discovery;

/// <summary>Tells from its path whether a file is likely to hold made-up values, or text for display.</summary>
internal static partial class SampleFiles
{
    /// <summary>Whether the file shows how something is used, or sets up a developer's machine.</summary>
    public static bool IsSample(string path) => SamplePath().IsMatch(path);

    /// <summary>Whether the file holds the words of a user interface, where "password" names a label.</summary>
    public static bool IsTranslation(string path) => TranslationPath().IsMatch(path);

    [GeneratedRegex(
        """
            (?:^|/)(?:examples?|samples?|docs?|documentation|mocks?|stubs?|\.devcontainer)/

            # .env.example, config.sample.yml, parameters.yml.dist
            | (?:^|[/._-])(?:example|sample|template|tmpl|dist|mock)(?:[._-][^/]*)?$

            # Requests to try out by hand, and descriptions of an API
            | (?:^|/)requests/[^/]+\.(?:json|xml)$
            | \.(?:http|rest|bru|postman_collection\.json)$
            | (?:^|/)(?:openapi|swagger)[^/]*\.(?:json|ya?ml)$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex SamplePath();

    [GeneratedRegex(
        """
            (?:^|/)(?:locales?|i18n|l10n|langs?|languages|translations?|locali[sz]ations?|values-[a-z]{2}(?:-\w+)?)/
            | (?:^|/)\w*messages\w*\.properties$
            | _[a-z]{2}(?:_[A-Z]{2})?\.properties$
            | \.(?:resx|xlf|xliff)$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TranslationPath();
}
