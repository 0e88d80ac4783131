using Keel.Platform.Documents;

namespace Keel.Settings.Providers;

/// <summary>One entry under <c>providers</c>. Any part may be absent, since another layer or a preset can supply it.</summary>
internal sealed record ProviderEntry(
    Protocol? Protocol, Uri? ApiUrl, bool UsesBearer, TimeSpan? IdleTimeout, string MaxTokensField, Dictionary<string, DataMap> Models)
{
    public static readonly string[] Keys = ["type", "api_url", "auth_scheme", "stream_idle_timeout", "compat", "models"];

    public static ProviderEntry Read(DataMap provider)
    {
        if (provider.Entries.FirstOrDefault(entry => entry.Key is "api_key" or "key" or "token") is { } secret)
        {
            throw secret.Origin.Error("keys do not belong in configuration, which is often shared. Put it in auth.yaml in Keel's configuration folder.");
        }

        provider.Allowing(Keys);
        var models = provider.Named("models").ToDictionary();
        foreach (var model in models.Values)
        {
            ModelTuning.Read(model);
        }

        return new ProviderEntry(
            provider["type"] is { } type ? Protocol.Read(type) : null,
            provider["api_url"] is { } url ? ReadUrl(url) : null,
            provider["auth_scheme"]?.AsChoice("native", "bearer") == "bearer",
            provider["stream_idle_timeout"] is { } idle ? TimeSpan.FromSeconds(idle.AsInteger(1, 86_400)) : null,
            provider.Section("compat", "max_tokens_field")["max_tokens_field"]?.AsChoice("max_tokens", "max_completion_tokens") ?? "max_tokens",
            models);
    }

    public static Uri ReadUrl(DataNode node) => Uri.TryCreate(node.AsText().Trim(), UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
        ? url
        : throw node.Origin.Error("expected an address that starts with http:// or https://.");
}
