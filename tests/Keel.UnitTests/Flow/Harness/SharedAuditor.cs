namespace Keel.UnitTests.Flow.Harness;

/// <summary>
/// Gives the flow tests one auditor, so that the rules are loaded once. It also makes them run one after another,
/// since the library models may be used by one audit at a time.
/// </summary>
[CollectionDefinition(nameof(SharedAuditor))]
public sealed class SharedAuditor : ICollectionFixture<TwinAuditor>;
