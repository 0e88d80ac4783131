namespace Keel.Audit.Routes.Models;

/// <summary>The methods of HTTP, and the ways in which code names them.</summary>
internal static class HttpMethods
{
    /// <summary>In a model, stands for the method that is part of the called name, as in <c>MapGet</c>.</summary>
    public const string Named = "named";

    public static readonly string[] All = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS", "TRACE"];

    public static readonly string[] InModels = [.. All, Named];

    /// <summary>The method in a name such as <c>get</c>, <c>HttpGet</c> or <c>MethodGet</c>, or else null.</summary>
    public static string? In(string name) =>
        Array.Find(All, method => name.Contains(method, StringComparison.OrdinalIgnoreCase));

    /// <summary>The methods that a model gives to a call or an annotation of this name.</summary>
    public static string[] Of(RouteModel model, string name)
    {
        if (model.Methods is not [Named])
        {
            return model.Methods;
        }

        return In(name) is { } method ? [method] : [];
    }
}
