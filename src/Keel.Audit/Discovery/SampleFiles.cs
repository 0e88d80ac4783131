using System.Text.RegularExpressions;
using Keel.Audit.Rules;

namespace Keel.Audit.Discovery;

/// <summary>Tells from its path whether a file is likely to hold made-up values, or text for display.</summary>
internal static partial class SampleFiles
{
    /// <summary>Whether the file shows how something is used.</summary>
    public static bool IsSample(string path) => SamplePath().IsMatch(path);

    /// <summary>Whether the file holds the words of a user interface, where "password" names a label.</summary>
    public static bool IsTranslation(string path) => TranslationPath().IsMatch(path);

    /// <summary>Lowers a secret that may be made up, according to the file that it is in.</summary>
    public static Severity LowerSecret(Severity severity, string path)
    {
        if (IsSample(path) || DevelopmentPath().IsMatch(path))
        {
            return Severity.Low;
        }

        // Compose's passwords are mostly between its own services, on a network that only they share.
        return severity > Severity.Medium && ComposePath().IsMatch(path) ? Severity.Medium : severity;
    }

    [GeneratedRegex(@"(?:^|/)(?:docker-)?compose[^/]*\.ya?ml$")]
    private static partial Regex ComposePath();

    /// <summary>
    /// Matches the files that set up tests, CI or a developer's machine, whose accounts are thrown away.
    /// </summary>
    [GeneratedRegex(
        """
            (?:^|/)(?:\.github|\.circleci|\.?ci|\.devcontainer|factories|testing|testutils?)/
            | (?:^|/)(?:\.gitlab-ci|\.travis|azure-pipelines|phpunit|test|test-[\w-]+)\.\w[^/]*$

            # .env.test, compose.ci.yaml, application-dev.properties, dev/compose.yaml
            | [/._-](?:dev|development|test|testing|e2e|ci)(?:\.(?:ya?ml|json|properties|toml|ini|env|xml|conf))?$
            | (?:^|/)(?:dev|development)/(?:docker-)?compose[^/]*$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex DevelopmentPath();

    [GeneratedRegex(
        """
            # A package such as com.example is not a folder of examples.
            (?:^|/)(?<!\b(?:com|org|net|io)/)(?:examples?|samples?|docs?|documentation|mocks?|stubs?)/

            # .env.example, config.sample.yml, parameters.yml.dist
            | (?:^|[/._-])(?:example|sample|mock)(?:[._-][^/]*)?$
            | \.(?:template|dist)(?:\.\w+)?$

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
