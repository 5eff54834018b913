using System.Security.Cryptography;
using SwarmRank.Link;

namespace SwarmRank.Core.Keys;

/// <summary>A swarm's secret. It is a class of its own so that no record prints it and no serializer reaches it.</summary>
internal sealed class SwarmKey
{
    private readonly byte[] _bytes;

    private SwarmKey(byte[] bytes) => _bytes = bytes;

    public static SwarmKey Draw() => new(RandomNumberGenerator.GetBytes(SipHash.KeyLength));

    /// <summary>Null unless the text is 32 hexadecimal digits.</summary>
    public static SwarmKey? Parse(string digits) => KeyText.Parse(digits) is { } bytes ? new SwarmKey(bytes) : null;

    public string Reveal() => Convert.ToHexStringLower(_bytes);

    public SipHash CreateMac() => new(_bytes);
}
