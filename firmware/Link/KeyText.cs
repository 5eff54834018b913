namespace SwarmRank.Link;

/// <summary>A key as people copy it: 32 hexadecimal digits.</summary>
internal static class KeyText
{
    /// <summary>Null for any other text.</summary>
    internal static byte[]? Parse(string text)
    {
        if (text.Length != 2 * SipHash.KeyLength)
        {
            return null;
        }

        byte[] key = new byte[SipHash.KeyLength];
        for (int index = 0; index < text.Length; index++)
        {
            int letter = text[index];
            int digit = letter >= '0' && letter <= '9' ? letter - '0'
                : letter >= 'a' && letter <= 'f' ? letter - 'a' + 10
                : letter >= 'A' && letter <= 'F' ? letter - 'A' + 10
                : -1;
            if (digit < 0)
            {
                return null;
            }

            key[index / 2] = (byte)((key[index / 2] << 4) | digit);
        }

        return key;
    }
}
