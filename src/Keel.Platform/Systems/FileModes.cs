namespace Keel.Platform.Systems;

/// <summary>
/// Unix permission bits. Each group of three is read, write and execute, for owner, group and others.
/// </summary>
internal static class FileModes
{
    public const int OwnerWrite = 0b010_000_000;
    public const int OwnerReadWrite = 0b110_000_000;
    public const int OwnerAll = 0b111_000_000;
    public const int EveryoneRead = 0b100_100_100;
    public const int EveryoneReadWrite = 0b110_110_110;
    public const int GroupAndOthersAll = 0b000_111_111;
}
