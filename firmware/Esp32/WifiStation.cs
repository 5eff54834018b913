using System.Net.NetworkInformation;
using Options = System.Net.NetworkInformation.Wireless80211Configuration.ConfigurationOptions;

namespace SwarmRank.Esp32;

/// <summary>The runtime's Wi-Fi station and its stored settings.</summary>
internal static class WifiStation
{
    /// <summary>The runtime always lists the station first.</summary>
    internal static NetworkInterface Interface => NetworkInterface.GetAllNetworkInterfaces()[0];

    private static Wireless80211Configuration Stored => Wireless80211Configuration.GetAllWireless80211Configurations()[0];

    /// <summary>Null until the station has joined and DHCP has answered.</summary>
    internal static string? FindAddress()
    {
        if (!NetworkInterface.GetIsNetworkAvailable())
        {
            return null;
        }

        string address = Interface.IPv4Address;
        return address == "0.0.0.0" ? null : address;
    }

    /// <summary>Makes this the network to join at boot. An empty name leaves the radio on with none, and null changes nothing.</summary>
    /// <returns>Whether the stored settings changed.</returns>
    internal static bool Store(string? name, string? password)
    {
        if (name == null || password == null || IsStored(name, password))
        {
            return false;
        }

        NetworkInterface station = Interface;
        if (!station.IsDhcpEnabled)
        {
            station.EnableDhcp(); // A fixed address that another program left would not suit this network.
        }

        Wireless80211Configuration settings = Stored;
        settings.Ssid = name;
        settings.Password = password;
        settings.Authentication = password.Length == 0 ? AuthenticationType.Open : AuthenticationType.WPA2;
        settings.Options = OptionsFor(name);
        settings.SaveConfiguration();

        // Read back, or storage that forgets would have the board reboot for ever.
        return IsStored(name, password);
    }

    private static bool IsStored(string name, string password)
    {
        Wireless80211Configuration settings = Stored;
        return settings.Ssid == name && settings.Password == password && settings.Options == OptionsFor(name);
    }

    private static Options OptionsFor(string name) => name.Length == 0 ? Options.Enable : Options.AutoConnect;
}
