namespace Keel.Cli.Diagnosing;

/// <summary>One line of what <c>keel doctor</c> prints.</summary>
/// <param name="Name">What was checked, such as <c>git</c>. Several results may have the same name.</param>
/// <param name="Status">One of the three constants.</param>
internal sealed record CheckResult(string Name, string Status, string Detail)
{
    public const string Ok = "ok";

    /// <summary>Keel works, but not as well as it could.</summary>
    public const string Warning = "warn";

    /// <summary>Something that the user has set up cannot work. The command then exits with 1.</summary>
    public const string Failure = "fail";
}
