using Microsoft.Extensions.AI;

namespace Keel.Audit.Verifying;

/// <summary>A model that the user has chosen for auditing.</summary>
/// <param name="Client">
/// Is called from several threads. It throws <see cref="IOException"/> once it has given up on a request.
/// </param>
/// <param name="Name">The models and their hosts, for the user.</param>
/// <param name="Window">The size of the context window, in tokens.</param>
public sealed record AuditModel(IChatClient Client, string Name, int Window);
