using Keel.Settings.Providers;

namespace Keel.Models;

/// <summary>
/// The record of one request to a model, however it ended. It was interrupted if it has neither a reply nor an error.
/// </summary>
/// <param name="KeyNumber">Which of the provider's keys was used, counted from 1. It is 0 if none was.</param>
/// <param name="Transport">Either <c>http</c> or <c>websocket</c>.</param>
public sealed record Attempt(
    ModelRoute Route,
    string Purpose,
    int KeyNumber,
    string Transport,
    int RequestBytes,
    TimeSpan Elapsed,
    ModelReply? Reply,
    ModelException? Error
);
