"""Settings, in astropy's configuration system."""

from astropy.config import ConfigItem, ConfigNamespace


class _Conf(ConfigNamespace):  # type: ignore[misc]
    """The settings of `~historic_catalogs.fetch`.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> with hc.conf.set_temp("timeout", 120.0):
    ...     print(hc.conf.timeout)
    120.0
    """

    mirror = ConfigItem(
        "",
        "Address to download from in place of the publishers'. A file is sought at "
        "<mirror>/<folder>/<name>, with the folder that it has in the cache.",
        cfgtype="string",
        module="historic_catalogs",
    )
    timeout = ConfigItem(
        30.0, "Seconds to wait for a server to answer.", module="historic_catalogs"
    )


conf = _Conf()
