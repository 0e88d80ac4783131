namespace Keel.Audit.Access.Handlers;

/// <summary>A call whose receiver and arguments have been evaluated.</summary>
/// <param name="Meaning">What the callee's path means.</param>
/// <param name="Site">The call, or the call in the handler that leads to it.</param>
internal sealed record CallValues(string Name, Meaning Meaning, Provenance Receiver, Provenance[] Arguments, Site Site)
{
    /// <summary>What any of the arguments holds.</summary>
    public Provenance Given => field ??= Provenance.Combine(Arguments);

    /// <summary>What the receiver or any of the arguments holds.</summary>
    public Provenance Operands => field ??= Provenance.Combine([Receiver, Given]);

    public bool Means(Meaning meanings) => (Meaning & meanings) != 0;
}
