namespace Keel.Audit.Access;

/// <summary>A piece of a finding's evidence.</summary>
internal sealed record Step(Site Site, string Note);
