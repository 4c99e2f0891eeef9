# The estimates and two typical failures, from estimates.txt. Run by scripts/failure-rate.
data = 'estimates.txt'
set border 3
set tics nomirror out

hqc = '#0072b2'
model = '#d55e00'
scattered = '#009e73'

set terminal svg size 960,460 font 'sans-serif,13' background 'white' noenhanced
set output 'dfr-estimates.svg'
set title 'Failure rates, relative to the nominal rate of each set'
set xlabel 'bits above the nominal rate: further right fails more often'
set yrange [5.6:-0.6]
set offsets 2, 2, 0, 0
set grid xtics ytics linecolor '#dddddd' linetype 1
set yzeroaxis linetype 1 linecolor 'black'
set bmargin 8
set key at screen 0.55,0.07 center horizontal Left reverse samplen 2 maxcolumns 3
above(column_number) = column(column_number) - column(2)

plot data index 0 using (above(6)):0:(above(7)):(above(8)):ytic(1) with xerrorbars \
         pointtype 7 linewidth 2 linecolor rgb hqc title 'HQC errors, 95 % interval', \
     data index 0 using (above(5)):($0 + 0.22) with points pointtype 9 pointsize 0.8 linecolor rgb hqc \
         title 'its lower limit', \
     data index 0 using (above(3)):($0 - 0.2) with points pointtype 2 linewidth 2 linecolor 'black' \
         title "paper's bound", \
     data index 0 using (above(4)):($0 - 0.2) with points pointtype 4 linewidth 2 linecolor 'black' \
         title 'capped bound', \
     data index 0 using (above(12)):0:(above(13)):(above(14)) with xerrorbars \
         pointtype 5 pointsize 0.6 linecolor rgb model title 'control: BSC', \
     data index 0 using (above(9)):0:(above(10)):(above(11)) with xerrorbars \
         pointtype 13 pointsize 0.8 linecolor rgb scattered title 'control: scattered'

set terminal svg size 960,400
set output 'dfr-failure.svg'
set multiplot layout 1,2 margins 0.08,0.98,0.24,0.82 spacing 0.07 \
    title 'HQC errors in one typical failure: their weight in each inner word'
unset grid
unset yzeroaxis
set autoscale xfix
set autoscale y
set offsets 1, 1, 0, 0
set ytics autofreq
set xlabel 'inner word'
set ylabel 'weight'
set key at screen 0.5,0.05 center vertical maxrows 1

do for [block = 1:2] {
    set title block == 1 ? 'HQC-1' : 'HQC-3'
    plot data index block using 1:4:(0):($2 - $4) with vectors nohead linecolor rgb '#bbbbbb' notitle, \
         data index block using 1:($3 == 1 ? $2 : NaN) with points pointtype 7 pointsize 0.8 \
             linecolor rgb model title 'decoded wrongly', \
         data index block using 1:($3 == 0 ? $2 : NaN) with points pointtype 6 pointsize 0.8 \
             linecolor rgb hqc title 'decoded rightly', \
         data index block using 1:4 with lines dashtype 2 linecolor 'black' title 'mean of all errors'
    unset key
    unset ylabel
}
unset multiplot
