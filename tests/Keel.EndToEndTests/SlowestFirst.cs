using Keel.EndToEndTests;
using Keel.EndToEndTests.Agent;
using Keel.EndToEndTests.Clients;
using Keel.EndToEndTests.Servers;
using Keel.EndToEndTests.Sessions;
using Keel.EndToEndTests.Shipping;
using Keel.EndToEndTests.Terminal;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(SlowestFirst))]

namespace Keel.EndToEndTests;

/// <summary>
/// Starts the slowest collections of tests first. A collection runs on one thread, so a long one that started last
/// would leave the other cores idle.
/// </summary>
public sealed class SlowestFirst : ITestCollectionOrderer
{
    private static readonly string[] Slow =
    [
        nameof(CloneTests),
        nameof(EnduranceTests),
        nameof(WebAppTests),
        nameof(Publisher),
        nameof(DurabilityTests),
        Remote.Served.DefaultPort,
        nameof(McpConformanceTests),
        nameof(LifetimeTests),
        nameof(LspTests),
        nameof(NeovimTests),
        nameof(InputTests),
        nameof(ApprovalTests),
    ];

    public IReadOnlyCollection<TCollection> OrderTestCollections<TCollection>(
        IReadOnlyCollection<TCollection> testCollections
    )
        where TCollection : ITestCollection
    {
        return testCollections
            .OrderBy(collection => RankOf(collection.TestCollectionDisplayName))
            .ThenBy(collection => collection.TestCollectionDisplayName)
            .ToList();
    }

    private static int RankOf(string collectionName)
    {
        var index = Array.FindIndex(Slow, collectionName.Contains);
        return index < 0 ? Slow.Length : index;
    }
}
