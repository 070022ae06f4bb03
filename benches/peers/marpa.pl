# Recognises a file of one-character tokens with Marpa's thin interface.
# Usage: perl marpa.pl RULES FILE, with RULES as in "S=AB|a;A=a". Prints the verdict and the seconds it took.
use strict;
use warnings;
use Marpa::R2;
use Time::HiRes qw(time);

my ($rules, $path) = @ARGV;
my $grammar = Marpa::R2::Thin::G->new({ if => 1 });
my %numbers;
sub symbol { return $numbers{ $_[0] } //= $grammar->symbol_new() }

my $start = symbol(substr $rules, 0, 1);
$grammar->start_symbol_set($start);
for my $group (split /;/, $rules) {
    my ($left, $alternatives) = split /=/, $group, 2;
    $grammar->rule_new(symbol($left), [ map { symbol($_) } split // ]) for split /\|/, $alternatives, -1;
}
$grammar->precompute();
open my $file, '<', $path or die "$path: $!";
my @tokens = map { $numbers{$_} } split //, do { local $/; <$file> };

my $began = time;
my $recogniser = Marpa::R2::Thin::R->new($grammar);
$recogniser->start_input();
for my $token (@tokens) {
    $recogniser->alternative($token, 1, 1);
    $recogniser->earleme_complete();
}
my $seconds = time - $began;

$grammar->throw_set(0);
my $accepted = defined Marpa::R2::Thin::B->new($recogniser, $recogniser->latest_earley_set());
printf "%s %f\n", $accepted ? 'accepted' : 'rejected', $seconds;
