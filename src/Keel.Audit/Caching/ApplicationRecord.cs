namespace Keel.Audit.Caching;

/// <summary>What the analyses of one language's whole application found.</summary>
/// <param name="Digest">
/// A hash of all the language's files and documents. The record is valid for as long as that is the same.
/// </param>
/// <param name="Gaps">Sentences that say where routes may have been missed, and why.</param>
internal sealed record ApplicationRecord(string Digest, Hit[] Hits, string[] Gaps)
{
    /// <summary>The names of the documents that the code takes routes from.</summary>
    public string[] DocumentNames { get; init; } = [];
}
