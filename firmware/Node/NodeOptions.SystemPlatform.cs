using System;

namespace SwarmRank.Node;

// The one file of the library that needs more than CoreLibrary: nanoFramework.Runtime.Native has the steady clock.
public sealed partial class NodeOptions
{
    partial void UseSystemPlatform() => Platform = new SystemPlatform();

    private sealed class SystemPlatform : NodePlatform
    {
#if NANOFRAMEWORK_1_0
        private readonly Random _hardwareRandom = new();

        public override int DrawSeed() => _hardwareRandom.Next();
#else
        public override int DrawSeed() => System.Security.Cryptography.RandomNumberGenerator.GetInt32(int.MaxValue);
#endif

        public override int Milliseconds => (int)Environment.TickCount64;
    }
}
