using Keel.Audit.Routes.Building;

namespace Keel.UnitTests.Audit;

/// <summary>Paths and patterns come from the scanned code, so any text must be handled.</summary>
public sealed class RoutePathPropertyTests
{
    private static readonly Gen<string> Odd = Property.TextOf(
        most: 12,
        "/",
        "a",
        "*",
        "**",
        ":id",
        "{",
        "}",
        "<",
        ">",
        "<?>",
        "[",
        "]",
        "((?!",
        ")",
        "|",
        "^",
        "$",
        "GET ",
        "."
    );

    private static readonly Gen<string> Plain = Property.TextOf(most: 5, "/a", "/b", "/orders");

    [Fact]
    public void Any_path_can_be_joined_and_matched_and_names_only_its_own_parameters() =>
        Property.ForAll(Gen.Select(Odd, Odd), texts =>
        {
            var (pattern, written) = texts;
            var path = RoutePaths.Join("/", RoutePaths.SplitMethod(written).Path);

            Assert.True(Enum.IsDefined(PathPattern.Match([pattern], prefix: "", path)));
            Assert.All(RoutePaths.ParametersOf(path), name => Assert.Contains(name, path));
        });

    [Fact]
    public void A_prefix_covers_exactly_the_paths_that_start_with_its_segments() =>
        Property.ForAll(Gen.Select(Plain, Plain), paths =>
        {
            var (prefix, path) = paths;
            var expected = $"{path}/".StartsWith($"{prefix}/") ? Coverage.Yes : Coverage.No;

            Assert.Equal(expected, PathPattern.Match([PathPattern.ForPrefix(prefix)], prefix: "", path));
        });
}
