namespace Keel.UnitTests.Flow.Harness;

/// <summary>One construct of a language, shown in a program that has a flaw and in its twin that does not.</summary>
internal sealed record FlowCase(string Topic, string Construct, Twin Flawed, Twin Safe);
