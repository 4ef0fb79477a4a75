"""Two networks with the layers that models of format 1 have."""

from torch import nn

from classifiers.neural.architectures import MaxNorm, flat_size


def deepconvnet(channels: int, samples: int, classes: int) -> nn.Sequential:
    """Schirrmeister et al. (2017), with the kernels that Lawhern et al. gave it for slow rates."""

    def block(width: int) -> list[nn.Module]:
        return [nn.BatchNorm1d(width), nn.ELU(), nn.MaxPool1d(2), nn.Dropout(0.5)]

    layers = [nn.Unflatten(1, (1, channels)), nn.Conv2d(1, 25, (1, 5), padding=(0, 2))]
    layers += [nn.Conv2d(25, 25, (channels, 1)), nn.Flatten(1, 2), *block(25)]
    for width in (50, 100, 200):
        layers += [nn.Conv1d(width // 2, width, 5, padding=2), *block(width)]
    flat = flat_size(layers, channels, samples)
    return nn.Sequential(*layers, nn.Flatten(), nn.Linear(flat, classes))


def eegnet(channels: int, samples: int, classes: int) -> nn.Sequential:
    """Lawhern et al. (2018), EEGNet-8,2."""
    layers = [
        nn.Unflatten(1, (1, channels)),
        *(nn.Conv2d(1, 8, (1, 33), padding=(0, 16), bias=False), nn.BatchNorm2d(8)),
        MaxNorm(nn.Conv2d(8, 16, (channels, 1), groups=8, bias=False), 1.0),
        *(nn.Flatten(1, 2), nn.BatchNorm1d(16), nn.ELU(), nn.AvgPool1d(2), nn.Dropout(0.5)),
        *(
            nn.Conv1d(16, 16, 17, padding=8, groups=16, bias=False),
            nn.Conv1d(16, 16, 1, bias=False),
        ),
        *(nn.BatchNorm1d(16), nn.ELU(), nn.AvgPool1d(8), nn.Dropout(0.5), nn.Flatten()),
    ]
    flat = flat_size(layers, channels, samples)
    return nn.Sequential(*layers, MaxNorm(nn.Linear(flat, classes), 0.25))
