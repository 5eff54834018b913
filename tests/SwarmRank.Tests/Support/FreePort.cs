using System.Net;
using System.Net.Sockets;

namespace SwarmRank.Tests.Support;

internal static class FreePort
{
    public static int For(SocketType type)
    {
        using Socket probe = new(AddressFamily.InterNetwork, type, ProtocolType.Unspecified);
        probe.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }
}
